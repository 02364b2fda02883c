#version 330 core
#include "lib/stage.glsl"

uniform float lift;
in vec3 position;
in vec3 node_relief;
out vec3 relief;

void main() {
    vec3 world = position + vec3(0.0, 0.0, lift);
    relief = node_relief;
    gl_Position = world_to_clip * vec4(world, 1.0);
}
