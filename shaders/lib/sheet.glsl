// A list of texels that render/sheet.py has wrapped into rows of 4096.

vec4 texel_of(sampler2D sheet, int index) {
    return texelFetch(sheet, ivec2(index & 4095, index >> 12), 0);
}
