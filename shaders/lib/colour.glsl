// sRGB, linear light and colour maps.

vec3 to_linear(vec3 srgb) {
    return mix(srgb / 12.92, pow((srgb + 0.055) / 1.055, vec3(2.4)), step(0.04045, srgb));
}

vec3 to_srgb(vec3 light) {
    light = clamp(light, 0.0, 1.0);
    return mix(12.92 * light, 1.055 * pow(light, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, light));
}

// The colour at a position from -1 to 1 on a 256-entry map.
vec3 colour_at(sampler2D map, float position) {
    return textureLod(map, vec2(0.5 + position * (127.5 / 256.0), 0.5), 0.0).rgb;
}

float luminance(vec3 light) {
    return dot(light, vec3(0.2126, 0.7152, 0.0722));
}
