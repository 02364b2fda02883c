#version 330 core
#include "lib/quad.glsl"
#include "lib/stage.glsl"

in vec3 centre;
in vec3 first_axis;
in vec3 second_axis;
in vec4 colour;
out vec2 place;
out vec3 world;
flat out vec4 tint;

void main() {
    vec2 corner = quad_corner();
    place = corner;
    tint = colour;
    world = centre + corner.x * first_axis + corner.y * second_axis;
    gl_Position = world_to_clip * vec4(world, 1.0);
}
