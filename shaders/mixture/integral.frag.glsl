#version 330 core
// The integral along the ray (equation 7, in a form whose factors cannot overflow).
#include "gaussian.glsl"

uniform float log_unit;  // of the value that counts as 1
in vec3 direction;
in vec3 white_origin;
in vec3 white_direction;
flat in vec4 look;
out vec4 integral;

// The standard normal distribution function (Abramowitz and Stegun, 26.2.17).
float normal_cdf(float z) {
    float t = 1.0 / (1.0 + 0.2316419 * abs(z));
    float series = t * (0.31938153 + t * (-0.35656378 + t * (1.78147794 + t * (-1.82125598 + t * 1.33027443))));
    float tail = 0.39894228 * exp(-0.5 * z * z) * series;
    return z > 0.0 ? 1.0 - tail : tail;
}

void main() {
    Passage p = passage_of(white_origin, white_direction);
    float value = sqrt(6.28318531 * dot(direction, direction) / p.a) * exp(look.a - log_unit - 0.5 * p.miss);
#ifdef HALF_LINE
    value *= normal_cdf(p.closest * sqrt(p.a));
#endif
    integral = vec4(value);
}
