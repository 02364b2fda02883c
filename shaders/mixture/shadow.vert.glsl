#version 330 core
#include "lib/stage.glsl"

in vec2 corner;
in vec3 centre;
in vec3 first_axis;
in vec3 second_axis;
in vec4 colour;
out vec2 place;
out vec3 world;
flat out vec4 tint;

void main() {
    place = corner;
    tint = colour;
    world = centre + corner.x * first_axis + corner.y * second_axis;
    gl_Position = world_to_clip * vec4(world, 1.0);
}
