#version 330 core
// Two triangles over a rectangle of the viewport.
uniform vec4 bounds;
out vec2 uv;

void main() {
    int corner = gl_VertexID < 3 ? gl_VertexID : gl_VertexID - 2;
    gl_Position = vec4(mix(bounds.xy, bounds.zw, vec2(corner & 1, corner >> 1)), 0.0, 1.0);
    uv = gl_Position.xy * 0.5 + 0.5;
}
