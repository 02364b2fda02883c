#version 330 core
uniform sampler2D layer;
in vec2 uv;
out vec4 pixel;

void main() {
    pixel = textureLod(layer, uv, 0.0);
}
