// The vibration of a terrain's uncertain regions.
uniform sampler2D errors;  // each node's error as a share of the full one; 0 below the threshold
uniform sampler2D labels;  // each node's region
uniform sampler2D phases;  // each region's phases of luminance, motion and chroma, in cycles
uniform int waveform;
uniform float phase_shift;
uniform float lift;  // how far the full error moves a vertex in the world

const int SINE = 0, LINEAR = 1;  // and step, in the order of perception/waveforms.py

// The three waves at a node, from -1 to 1.
vec3 waves_at(ivec2 node) {
    int region = int(texelFetch(labels, node, 0).r);
    vec3 s = fract(texelFetch(phases, ivec2(region & 1023, region >> 10), 0).xyz + phase_shift);
    if (waveform == SINE) return -cos(6.28318531 * s);
    if (waveform == LINEAR) return 1.0 - 2.0 * abs(1.0 - 2.0 * s);
    return 2.0 * (step(0.25, s) - step(0.75, s)) - 1.0;
}

float displacement_at(ivec2 node) {
    return lift * texelFetch(errors, node, 0).r * waves_at(node).y;
}
