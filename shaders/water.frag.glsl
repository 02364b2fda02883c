#version 330 core
#include "lib/skin.glsl"

uniform vec4 colour;
out vec4 pixel;

void main() {
    leave_holes(relief_here());
    pixel = colour;
}
