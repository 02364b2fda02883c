// sRGB, linear light and colour maps.

// Both directions are least-squares fits to the sRGB curve, within 0.001. pow() costs a software
// renderer several times as much.
vec3 to_linear(vec3 srgb) {
    return srgb * (0.037720 + srgb * (0.537940 + srgb * (0.545540 - 0.121633 * srgb)));
}

vec3 to_srgb(vec3 light) {
    light = clamp(light, 0.0, 1.0);
    vec3 root = sqrt(light);
    vec3 curve = 0.819381 * root + 0.310521 * sqrt(root) - 0.050717 * light - 0.079615;
    return mix(12.92 * light, curve, step(0.0031308, light));
}

// The colour at a position from -1 to 1 on a 256-entry map.
vec3 colour_at(sampler2D map, float position) {
    return textureLod(map, vec2(0.5 + position * (127.5 / 256.0), 0.5), 0.0).rgb;
}

float luminance(vec3 light) {
    return dot(light, vec3(0.2126, 0.7152, 0.0722));
}
