#version 330 core
uniform vec3 half_box;
in vec2 place;
in vec3 world;
flat in vec4 tint;
out vec4 pixel;

void main() {
    bool on_the_wall = all(lessThanEqual(abs(world), half_box + 1e-4));
    pixel = vec4(tint.rgb, on_the_wall ? tint.a * (1.0 - smoothstep(0.8, 1.0, dot(place, place))) : 0.0);
}
