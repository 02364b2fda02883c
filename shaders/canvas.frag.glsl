#version 330 core
uniform sampler2D atlas;

in vec2 local;
in vec2 texel;
flat in vec2 extent;
flat in vec4 tint;
flat in int mark;
out vec4 pixel;

const int PICTURE = 0, STROKE = 1;  // anything else is a plain fill

void main() {
    pixel = tint;
    if (mark == PICTURE) {
        pixel *= textureLod(atlas, texel / vec2(textureSize(atlas, 0)), 0.0);
    } else if (mark == STROKE) {
        float away = length(vec2(max(abs(local.x) - extent.x, 0.0), local.y));
        pixel.a *= clamp(extent.y + 0.5 - away, 0.0, 1.0);
    }
}
