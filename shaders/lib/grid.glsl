// The vertices of a grid's patches. render/patches.py chooses the patches and explains the levels.
in vec2 vertex;       // column and row within the patch
in vec3 patch_place;  // the patch's first column, first row and level

uniform sampler2D node_x;
uniform sampler2D node_y;
uniform vec3 viewer;
uniform vec2 level_rule;

// A vertex, and the triangle of the next coarser mesh that it lies in.
struct GridVertex {
    ivec2 node;
    vec2 ground;  // x and y in the world
    vec2 uv;      // in textures with one texel a node
    ivec2 coarse_a, coarse_b, coarse_c;
    vec3 weights;  // of those three nodes
    float morph;   // 0 on its own mesh, 1 on the coarser one
};

vec2 ground_at(ivec2 node) {
    return vec2(texelFetch(node_x, ivec2(node.x, 0), 0).r, texelFetch(node_y, ivec2(node.y, 0), 0).r);
}

GridVertex grid_vertex() {
    ivec2 nodes = ivec2(textureSize(node_x, 0).x, textureSize(node_y, 0).x);
    int stride = 1 << int(patch_place.z);
    GridVertex v;
    v.node = min(ivec2(patch_place.xy) + ivec2(vertex) * stride, nodes - 1);
    v.ground = ground_at(v.node);
    v.uv = (vec2(v.node) + 0.5) / vec2(nodes);

    v.coarse_a = v.node & ~(2 * stride - 1);
    v.coarse_c = min(v.coarse_a + 2 * stride, nodes - 1);
    vec2 share = vec2(v.node - v.coarse_a) / vec2(max(v.coarse_c - v.coarse_a, 1));
    v.coarse_b = share.x > share.y ? ivec2(v.coarse_c.x, v.coarse_a.y) : ivec2(v.coarse_a.x, v.coarse_c.y);
    v.weights = vec3(1.0 - max(share.x, share.y), abs(share.x - share.y), min(share.x, share.y));

    float away = length(vec3(v.ground - viewer.xy, viewer.z));
    float ideal = level_rule.x + level_rule.y * log2(max(away, 1e-9));
    v.morph = clamp(2.0 * (ideal - patch_place.z) - 1.0, 0.0, 1.0);
    return v;
}

// A value at the vertex, from that of its own node and those of the three coarser ones.
float morphed(GridVertex v, float own, vec3 coarse) {
    return mix(own, dot(coarse, v.weights), v.morph);
}

// The value of a one-channel node texture at the vertex.
float value_at(sampler2D values, GridVertex v) {
    vec3 coarse = vec3(
        texelFetch(values, v.coarse_a, 0).r,
        texelFetch(values, v.coarse_b, 0).r,
        texelFetch(values, v.coarse_c, 0).r
    );
    return morphed(v, texelFetch(values, v.node, 0).r, coarse);
}
