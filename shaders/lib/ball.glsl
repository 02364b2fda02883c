// The vertex half of a ball that is drawn on a quad; points.frag.glsl is the other half.
#include "lib/quad.glsl"
#include "lib/stage.glsl"

uniform bool shaded;
out vec2 offset;  // pixels from the centre
flat out float radius;

void place_ball(vec3 position, float pixels) {
    vec2 corner = quad_corner();
    radius = pixels;
    offset = corner * (radius + 1.0);
    gl_Position = shifted_by_pixels(world_to_clip * vec4(position, 1.0), offset);
    if (shaded) {
        // Take the depth of the ball's front, so that a ball lying on a surface is seen whole.
        float size = radius * 2.0 * gl_Position.w / (viewport.y * view_to_clip[1][1]);
        vec4 front = world_to_clip * vec4(position + 1.5 * size * towards_camera(position), 1.0);
        gl_Position.z = front.z / front.w * gl_Position.w;
    }
}
