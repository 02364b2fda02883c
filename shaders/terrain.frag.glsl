#version 330 core
#include "lib/colour.glsl"
#include "lib/holes.glsl"
#include "lib/light.glsl"
#include "lib/vibration.glsl"

uniform sampler2D relief;   // slopes, colour position, validity
uniform sampler2D unrest;   // the error's slopes, the error, and whether it is above the threshold
uniform sampler2D colours;  // a colour map, or the draped image
uniform float swing;        // of relative luminance, at the full error
in vec2 uv;
out vec4 pixel;

// Tints in linear light, each of luminance 1. Green against blue is Brown's pair; it avoids red,
// and people with red-green colour blindness can tell the two apart.
const vec3 GREEN = vec3(0.35, 1.26898, 0.25);
const vec3 BLUE = vec3(0.45, 0.96153, 3.0);
const vec3 AMBER = vec3(1.7, 0.86752, 0.25);

// The same light in another colour. Luminance is squeezed under 1/3, to leave room for BLUE.
vec3 recoloured(vec3 light, vec3 tint) {
    float y = luminance(light);
    return tint * y / (1.0 + 2.0 * y);
}

// The colour of a place whose waves are scaled by its error.
vec3 vibrating(vec3 light, vec3 waves) {
#if defined(HUE) && defined(SATURATION)
    light = recoloured(light, mix(vec3(1.0), mix(GREEN, BLUE, 0.5 + 0.5 * waves.z), 0.6 + 0.4 * waves.z));
#elif defined(HUE)
    light = recoloured(light, mix(GREEN, BLUE, 0.5 + 0.5 * waves.z));
#elif defined(SATURATION)
    light = recoloured(light, mix(vec3(1.0), AMBER, 0.5 + 0.5 * waves.z));
#endif
#ifdef LUMINANCE
    light = light * (1.0 - swing) + swing * (0.5 + 0.5 * waves.x);
#endif
    return light;
}

void main() {
    vec2 nodes = uv * vec2(textureSize(relief, 0));
    float level = max(0.5 * log2(length(dFdx(nodes)) * length(dFdy(nodes))), 0.0);
    vec4 here = textureLod(relief, uv, level), error = textureLod(unrest, uv, level);
    vec3 waves = waves_at(ivec2(nodes), int(level + 0.9));
    vec2 slope = here.xy;
#ifdef VERTEX
    slope += lift * waves.y * error.xy;
#endif
#ifdef DRAPED
    vec3 colour = texture(colours, uv).rgb;
#else
    vec3 colour = colour_at(colours, here.z);
#endif
    colour = min(colour * hill_shade(normal_of(slope)), 1.0);

#if defined(HUE) || defined(SATURATION) || defined(LUMINANCE)
    // Close up a region has a crisp edge; from afar a pixel takes the share that it covers.
    float inside = mix(smoothstep(0.35, 0.65, error.w), error.w, min(level, 1.0));
    if (inside > 0.0) {
        // Mixing in linear light keeps luminance constant along the edge too.
        vec3 light = to_linear(colour);
        colour = to_srgb(mix(light, vibrating(light, waves * min(error.z / error.w, 1.0)), inside));
    }
#endif

    pixel = vec4(colour, leave_holes(here.w));
}
