#version 330 core
#include "lib/skin.glsl"

uniform vec4 colour;
out vec4 pixel;

void main() {
    pixel = vec4(colour.rgb, colour.a * leave_holes(relief_here().w));
}
