#version 330 core
#include "lib/colour.glsl"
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
const float BRIGHTEST = 0.3;  // that leaves room for BLUE

// The same light in another colour. Luminance is kept below BRIGHTEST, equally at every phase.
vec3 recoloured(vec3 light, vec3 tint) {
    float y = luminance(light);
    return tint * y * inversesqrt(1.0 + y * y / (BRIGHTEST * BRIGHTEST));
}

void main() {
    vec4 here = texture(relief, uv);
    vec4 error = textureLod(unrest, uv, 0.0);
    vec3 waves = waves_at(ivec2(uv * vec2(textureSize(labels, 0))));
    vec2 slope = here.xy;
#ifdef VERTEX
    slope += lift * waves.y * error.xy;
#endif
#ifdef DRAPED
    vec3 colour = texture(colours, uv).rgb;
#else
    vec3 colour = colour_at(colours, here.z);
#endif
    colour *= hill_shade(normal_of(slope));

#if defined(HUE) || defined(SATURATION) || defined(LUMINANCE)
    waves *= min(error.z / max(error.w, 0.5), 1.0);
    vec3 light = to_linear(min(colour, 1.0));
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
    // Mixing in linear light keeps luminance constant along a region's soft edge too.
    float inside = smoothstep(0.35, 0.65, error.w);
    if (inside > 0.0) colour = to_srgb(mix(to_linear(min(colour, 1.0)), light, inside));
#endif

#ifdef HOLES
    if (here.w < 0.5) discard;
#endif
    pixel = vec4(colour, 1.0);
}
