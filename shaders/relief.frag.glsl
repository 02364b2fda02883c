#version 330 core
// One texel for each node of a grid: slopes by central differences, colour position, validity.
uniform sampler2D node_x;
uniform sampler2D node_y;
uniform sampler2D node_valid;
uniform sampler2D heights;
uniform sampler2D tints;
uniform vec2 tint_map;
out vec4 relief;

float height_at(int column, int row) {
    return texelFetch(heights, ivec2(column, row), 0).r;
}

float distance_between(sampler2D positions, int first, int second) {
    return texelFetch(positions, ivec2(second, 0), 0).r - texelFetch(positions, ivec2(first, 0), 0).r;
}

void main() {
    ivec2 node = ivec2(gl_FragCoord.xy);
    ivec2 low = max(node - 1, 0), high = min(node + 1, textureSize(heights, 0) - 1);
    relief = vec4(
        (height_at(high.x, node.y) - height_at(low.x, node.y)) / distance_between(node_x, low.x, high.x),
        (height_at(node.x, high.y) - height_at(node.x, low.y)) / distance_between(node_y, low.y, high.y),
        tint_map.x + tint_map.y * texelFetch(tints, node, 0).r,
        texelFetch(node_valid, node, 0).r
    );
}
