// The vibration of a terrain's uncertain regions. Define one of SINE, LINEAR and STEP.
uniform sampler2D errors;  // each node's error as a share of the full one; 0 below the threshold
uniform sampler2D labels;  // each node's region
uniform sampler2D phases;  // each region's phases of luminance, motion and chroma, in cycles
uniform float phase_shift;
uniform float lift;  // how far the full error moves a vertex in the world

// The three waves at a node, from -1 to 1. At level n, a region within 2^n nodes counts.
vec3 waves_at(ivec2 node, int level) {
    ivec2 texel = min(node >> level, max(textureSize(labels, 0) >> level, 1) - 1);
    int region = int(texelFetch(labels, texel, level).r);
    vec3 s = fract(texelFetch(phases, ivec2(region & 1023, region >> 10), 0).xyz + phase_shift);
    vec3 triangle = 1.0 - 2.0 * abs(1.0 - 2.0 * s), square = triangle * triangle;
#if defined(SINE)
    return triangle * (1.5706268 - square * (0.6432292 - square * 0.0726024));  // sin(pi x/2), to 2e-4
#elif defined(LINEAR)
    return triangle;
#else
    return 2.0 * (step(0.25, s) - step(0.75, s)) - 1.0;
#endif
}

float displacement_at(ivec2 node) {
    return lift * texelFetch(errors, node, 0).r * waves_at(node, 0).y;
}
