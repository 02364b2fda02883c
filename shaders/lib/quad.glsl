// For vertex shaders that draw render/quads.py's Quads.

// This vertex's corner, from -1 to 1 each way.
vec2 quad_corner() {
    return 2.0 * vec2(gl_VertexID & 1, (gl_VertexID >> 1) & 1) - 1.0;
}
