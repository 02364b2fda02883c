#version 330 core
#include "lib/ball.glsl"

uniform float diameter;  // pixels
in vec3 position;

void main() {
    place_ball(position, diameter / 2.0);
}
