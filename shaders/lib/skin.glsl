// For fragment shaders that draw on a skin (render/skins.py).
in vec3 to_camera;

#ifdef TRIANGLES
in vec3 relief;
#else
uniform sampler2D relief;
in vec2 uv;
#endif

// The slopes along x and y, the position on the colour scale, and validity.
vec4 relief_here() {
#ifdef TRIANGLES
    return vec4(relief, 1.0);
#else
    return textureLod(relief, uv, 0.0);
#endif
}

void leave_holes(vec4 here) {
#ifdef HOLES
    if (here.w < 0.5) discard;
#endif
}
