#version 330 core
#include "lib/skin.glsl"

uniform vec4 colour;
uniform float dry;  // ground above this place on the height axis has no water, even beneath it
out vec4 pixel;

void main() {
    vec4 here = relief_here();
    float wet = coverage((dry - here.z) / max(fwidth(here.z), 1e-6));
    pixel = vec4(colour.rgb, colour.a * wet * leave_holes(here.w));
}
