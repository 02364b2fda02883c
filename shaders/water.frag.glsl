#version 330 core
uniform sampler2D node_valid;
uniform vec4 colour;
in vec2 uv;
out vec4 pixel;

void main() {
    if (textureLod(node_valid, uv, 0.0).r < 0.5) discard;
    pixel = colour;
}
