// What every object's shaders know about the frame. Set from Stage.uniforms.
uniform mat4 world_to_clip;
uniform mat4 world_to_view;
uniform mat4 view_to_clip;
uniform vec2 viewport;  // pixels
uniform vec3 camera_position;
uniform bool orthographic;
uniform bool smooth_edges;
uniform vec3 sun;  // towards the light, in the world
uniform vec3 halfway;  // between that and the way to the camera

// The unit vector from a point of the world towards the camera.
vec3 towards_camera(vec3 world) {
    vec3 backward = vec3(world_to_view[0].z, world_to_view[1].z, world_to_view[2].z);
    return orthographic ? backward : normalize(camera_position - world);
}

// Pixels from the middle of the viewport.
vec2 to_pixels(vec4 clip) {
    return clip.xy / clip.w * viewport / 2.0;
}

vec4 shifted_by_pixels(vec4 clip, vec2 pixels) {
    return vec4(clip.xy + pixels * 2.0 / viewport * clip.w, clip.zw);
}

// How much of a pixel a shape covers, from the distance in pixels inside its edge.
float coverage(float inside) {
    return smooth_edges ? clamp(inside + 0.5, 0.0, 1.0) : step(0.0, inside);
}
