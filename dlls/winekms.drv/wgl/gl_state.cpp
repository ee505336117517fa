// SPDX-License-Identifier: LGPL-2.1-or-later

#include "wgl/gl_state.hpp"

namespace winekms {
namespace {

using GlTable = decltype(opengl_funcs::gl);
using Values = std::array<GLfloat, 4>;

const GlTable &gl()
{
    static const GlTable table = [] {
        GlTable all{};
#define USE_GL_FUNC(name) all.p_##name = egl().function(#name);
        ALL_WGL_FUNCS
#undef USE_GL_FUNC
        return all;
    }();
    return table;
}

/// A core context lacks much of this state, and the program must not see the errors that the queries cause.
void drop_errors()
{
    for (int i = 0; i < 8 && gl().p_glGetError() != GL_NO_ERROR; i++) {
    }
}

/// Sets a value that OpenGL keeps in eye coordinates.
void in_eye_coordinates(const std::function<void()> &set)
{
    gl().p_glPushAttrib(GL_TRANSFORM_BIT);
    gl().p_glMatrixMode(GL_MODELVIEW);
    gl().p_glPushMatrix();
    gl().p_glLoadIdentity();
    set();
    gl().p_glPopMatrix();
    gl().p_glPopAttrib();
}

class StateReader {
public:
    explicit StateReader(GLbitfield wanted) : wanted_(wanted) {}

    GlState take() { return std::move(state_); }

    /// The settings that follow belong to the attribute group `bit`.
    StateReader &group(GLbitfield bit)
    {
        group_ = bit;
        return *this;
    }

    StateReader &switches(std::initializer_list<GLenum> names)
    {
        for (const GLenum name : names)
            add(group_ | GL_ENABLE_BIT,
                [name, on = gl().p_glIsEnabled(name)] { (on ? gl().p_glEnable : gl().p_glDisable)(name); });
        return *this;
    }

    /// For a function whose arguments are these variables' values, in order.
    template <typename... Args>
    StateReader &call(void (*set)(Args...), std::initializer_list<GLenum> names)
    {
        std::array<double, 8> values{};
        size_t at = 0;
        for (const GLenum name : names)
            gl().p_glGetDoublev(name, &values[at++]);
        add(group_, [=] { apply(set, values, std::index_sequence_for<Args...>{}); });
        return *this;
    }

    /// For a function that takes a variable's name and its values.
    StateReader &named(void (*set)(GLenum, const GLfloat *), std::initializer_list<GLenum> names)
    {
        for (const GLenum name : names) {
            Values values{};
            gl().p_glGetFloatv(name, values.data());
            add(group_, [=] { set(name, values.data()); });
        }
        return *this;
    }

    /// Like named(), for the variables of one light, face or texture coordinate.
    StateReader &of(GLenum owner, void (*get)(GLenum, GLenum, GLfloat *),
                    void (*set)(GLenum, GLenum, const GLfloat *), std::initializer_list<GLenum> names)
    {
        for (const GLenum name : names) {
            Values values{};
            get(owner, name, values.data());
            add(group_, [=] { in_eye_coordinates([&] { set(owner, name, values.data()); }); });
        }
        return *this;
    }

    StateReader &other(std::function<void()> set)
    {
        add(group_, std::move(set));
        return *this;
    }

private:
    template <typename T>
    static T as(GLdouble value)
    {
        return std::is_integral_v<T> ? static_cast<T>(static_cast<int64_t>(value)) : static_cast<T>(value);
    }

    template <typename... Args, size_t... Index>
    static void apply(void (*set)(Args...), const std::array<double, 8> &values,
                      std::index_sequence<Index...>)
    {
        set(as<Args>(values[Index])...);
    }

    void add(GLbitfield groups, std::function<void()> set)
    {
        if (groups & wanted_)
            state_.push_back({groups, std::move(set)});
    }

    GLbitfield wanted_;
    GLbitfield group_ = 0;
    GlState state_;
};

void read_framebuffer_state(StateReader &read)
{
    read.group(GL_COLOR_BUFFER_BIT)
        .switches({GL_ALPHA_TEST, GL_BLEND, GL_DITHER, GL_COLOR_LOGIC_OP})
        .call(gl().p_glAlphaFunc, {GL_ALPHA_TEST_FUNC, GL_ALPHA_TEST_REF})
        .call(gl().p_glBlendFunc, {GL_BLEND_SRC, GL_BLEND_DST})
        .call(gl().p_glLogicOp, {GL_LOGIC_OP_MODE})
        .call(gl().p_glColorMask, {GL_COLOR_WRITEMASK})
        .call(gl().p_glClearColor, {GL_COLOR_CLEAR_VALUE});
    read.group(GL_DEPTH_BUFFER_BIT)
        .switches({GL_DEPTH_TEST})
        .call(gl().p_glDepthFunc, {GL_DEPTH_FUNC})
        .call(gl().p_glDepthMask, {GL_DEPTH_WRITEMASK})
        .call(gl().p_glClearDepth, {GL_DEPTH_CLEAR_VALUE});
    read.group(GL_STENCIL_BUFFER_BIT)
        .switches({GL_STENCIL_TEST})
        .call(gl().p_glStencilFunc, {GL_STENCIL_FUNC, GL_STENCIL_REF, GL_STENCIL_VALUE_MASK})
        .call(gl().p_glStencilOp, {GL_STENCIL_FAIL, GL_STENCIL_PASS_DEPTH_FAIL, GL_STENCIL_PASS_DEPTH_PASS})
        .call(gl().p_glStencilMask, {GL_STENCIL_WRITEMASK})
        .call(gl().p_glClearStencil, {GL_STENCIL_CLEAR_VALUE});
    read.group(GL_ACCUM_BUFFER_BIT).call(gl().p_glClearAccum, {GL_ACCUM_CLEAR_VALUE});
    read.group(GL_SCISSOR_BIT).switches({GL_SCISSOR_TEST}).call(gl().p_glScissor, {GL_SCISSOR_BOX});
    read.group(GL_VIEWPORT_BIT)
        .call(gl().p_glViewport, {GL_VIEWPORT})
        .call(gl().p_glDepthRange, {GL_DEPTH_RANGE});
    read.group(GL_PIXEL_MODE_BIT)
        .call(gl().p_glPixelZoom, {GL_ZOOM_X, GL_ZOOM_Y})
        .named([](GLenum name, const GLfloat *value) { gl().p_glPixelTransferf(name, *value); },
               {GL_MAP_COLOR, GL_MAP_STENCIL, GL_INDEX_SHIFT, GL_INDEX_OFFSET, GL_RED_SCALE, GL_RED_BIAS,
                GL_GREEN_SCALE, GL_GREEN_BIAS, GL_BLUE_SCALE, GL_BLUE_BIAS, GL_ALPHA_SCALE, GL_ALPHA_BIAS,
                GL_DEPTH_SCALE, GL_DEPTH_BIAS});
}

void read_primitive_state(StateReader &read)
{
    std::array<GLint, 2> modes{};
    std::array<GLubyte, 128> stipple{};
    gl().p_glGetIntegerv(GL_POLYGON_MODE, modes.data());
    gl().p_glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
    for (const GLenum name : {GL_PACK_ROW_LENGTH, GL_PACK_SKIP_ROWS, GL_PACK_SKIP_PIXELS, GL_PACK_LSB_FIRST})
        gl().p_glPixelStorei(name, 0);
    gl().p_glPixelStorei(GL_PACK_ALIGNMENT, 4);
    gl().p_glGetPolygonStipple(stipple.data());
    gl().p_glPopClientAttrib();

    read.group(GL_CURRENT_BIT)
        .call(gl().p_glColor4d, {GL_CURRENT_COLOR})
        .call(gl().p_glNormal3d, {GL_CURRENT_NORMAL})
        .call(gl().p_glTexCoord4d, {GL_CURRENT_TEXTURE_COORDS})
        .call(gl().p_glEdgeFlag, {GL_EDGE_FLAG});
    read.group(GL_POINT_BIT).switches({GL_POINT_SMOOTH}).call(gl().p_glPointSize, {GL_POINT_SIZE});
    read.group(GL_LINE_BIT)
        .switches({GL_LINE_SMOOTH, GL_LINE_STIPPLE})
        .call(gl().p_glLineWidth, {GL_LINE_WIDTH})
        .call(gl().p_glLineStipple, {GL_LINE_STIPPLE_REPEAT, GL_LINE_STIPPLE_PATTERN});
    read.group(GL_POLYGON_BIT)
        .switches({GL_CULL_FACE, GL_POLYGON_SMOOTH, GL_POLYGON_STIPPLE, GL_POLYGON_OFFSET_FILL,
                   GL_POLYGON_OFFSET_LINE, GL_POLYGON_OFFSET_POINT})
        .call(gl().p_glCullFace, {GL_CULL_FACE_MODE})
        .call(gl().p_glFrontFace, {GL_FRONT_FACE})
        .call(gl().p_glPolygonOffset, {GL_POLYGON_OFFSET_FACTOR, GL_POLYGON_OFFSET_UNITS})
        .other([modes] {
            gl().p_glPolygonMode(GL_FRONT_AND_BACK, modes[0]);
            gl().p_glPolygonMode(GL_BACK, modes[1]);
        });
    read.group(GL_POLYGON_STIPPLE_BIT).other([stipple] {
        gl().p_glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
        for (const GLenum name :
             {GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_ROWS, GL_UNPACK_SKIP_PIXELS, GL_UNPACK_LSB_FIRST})
            gl().p_glPixelStorei(name, 0);
        gl().p_glPixelStorei(GL_UNPACK_ALIGNMENT, 4);
        gl().p_glPolygonStipple(stipple.data());
        gl().p_glPopClientAttrib();
    });
    read.group(GL_LIST_BIT).call(gl().p_glListBase, {GL_LIST_BASE});
    read.group(GL_HINT_BIT)
        .named([](GLenum name, const GLfloat *value) { gl().p_glHint(name, static_cast<GLenum>(*value)); },
               {GL_PERSPECTIVE_CORRECTION_HINT, GL_POINT_SMOOTH_HINT, GL_LINE_SMOOTH_HINT,
                GL_POLYGON_SMOOTH_HINT, GL_FOG_HINT});
    read.group(GL_EVAL_BIT).switches({GL_AUTO_NORMAL});
    for (GLenum map = 0; map <= GL_MAP1_VERTEX_4 - GL_MAP1_COLOR_4; map++)
        read.switches({GL_MAP1_COLOR_4 + map, GL_MAP2_COLOR_4 + map});
}

void read_shading_state(StateReader &read)
{
    read.group(GL_FOG_BIT)
        .switches({GL_FOG})
        .named(gl().p_glFogfv, {GL_FOG_MODE, GL_FOG_COLOR, GL_FOG_DENSITY, GL_FOG_START, GL_FOG_END});
    read.group(GL_LIGHTING_BIT)
        .call(gl().p_glShadeModel, {GL_SHADE_MODEL})
        .call(gl().p_glColorMaterial, {GL_COLOR_MATERIAL_FACE, GL_COLOR_MATERIAL_PARAMETER})
        .switches({GL_LIGHTING, GL_COLOR_MATERIAL})
        .named(gl().p_glLightModelfv,
               {GL_LIGHT_MODEL_AMBIENT, GL_LIGHT_MODEL_LOCAL_VIEWER, GL_LIGHT_MODEL_TWO_SIDE});
    for (const GLenum face : {GL_FRONT, GL_BACK})
        read.of(face, gl().p_glGetMaterialfv, gl().p_glMaterialfv,
                {GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_EMISSION, GL_SHININESS});
    for (GLenum light = GL_LIGHT0; light <= GL_LIGHT7; light++)
        read.switches({light}).of(light, gl().p_glGetLightfv, gl().p_glLightfv,
                                  {GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_POSITION, GL_SPOT_DIRECTION,
                                   GL_SPOT_EXPONENT, GL_SPOT_CUTOFF, GL_CONSTANT_ATTENUATION,
                                   GL_LINEAR_ATTENUATION, GL_QUADRATIC_ATTENUATION});

    read.group(GL_TEXTURE_BIT)
        .switches({GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_GEN_S, GL_TEXTURE_GEN_T, GL_TEXTURE_GEN_R,
                   GL_TEXTURE_GEN_Q})
        .call(+[](GLuint name) { gl().p_glBindTexture(GL_TEXTURE_1D, name); }, {GL_TEXTURE_BINDING_1D})
        .call(+[](GLuint name) { gl().p_glBindTexture(GL_TEXTURE_2D, name); }, {GL_TEXTURE_BINDING_2D})
        .of(GL_TEXTURE_ENV, gl().p_glGetTexEnvfv, gl().p_glTexEnvfv,
            {GL_TEXTURE_ENV_MODE, GL_TEXTURE_ENV_COLOR});
    for (const GLenum coordinate : {GL_S, GL_T, GL_R, GL_Q})
        read.of(coordinate, gl().p_glGetTexGenfv, gl().p_glTexGenfv,
                {GL_TEXTURE_GEN_MODE, GL_OBJECT_PLANE, GL_EYE_PLANE});

    read.group(GL_TRANSFORM_BIT).switches({GL_NORMALIZE}).call(gl().p_glMatrixMode, {GL_MATRIX_MODE});
    for (GLenum plane = GL_CLIP_PLANE0; plane <= GL_CLIP_PLANE5; plane++) {
        std::array<double, 4> equation{};
        gl().p_glGetClipPlane(plane, equation.data());
        read.switches({plane}).other(
            [=] { in_eye_coordinates([&] { gl().p_glClipPlane(plane, equation.data()); }); });
    }
}

} // namespace

GlState read_gl_state(GLbitfield groups)
{
    StateReader read{groups};
    read_framebuffer_state(read);
    read_primitive_state(read);
    read_shading_state(read);
    drop_errors();
    return read.take();
}

GlState read_ungrouped_gl_state()
{
    GlState state;
    for (const auto &[mode, name] : {std::pair{GL_MODELVIEW, GL_MODELVIEW_MATRIX},
                                     {GL_PROJECTION, GL_PROJECTION_MATRIX},
                                     {GL_TEXTURE, GL_TEXTURE_MATRIX}}) {
        std::array<double, 16> matrix{};
        gl().p_glGetDoublev(name, matrix.data());
        state.push_back({0, [matrix, mode = mode] {
                             gl().p_glPushAttrib(GL_TRANSFORM_BIT);
                             gl().p_glMatrixMode(mode);
                             gl().p_glLoadMatrixd(matrix.data());
                             gl().p_glPopAttrib();
                         }});
    }
    for (const GLenum first : {GL_UNPACK_SWAP_BYTES, GL_PACK_SWAP_BYTES}) {
        for (GLenum name = first; name <= first + GL_PACK_ALIGNMENT - GL_PACK_SWAP_BYTES; name++) {
            GLint value = 0;
            gl().p_glGetIntegerv(name, &value);
            state.push_back({0, [=] { gl().p_glPixelStorei(name, value); }});
        }
    }
    drop_errors();
    return state;
}

bool has_gl_objects()
{
    bool found = false;
    for (const char *question : {"glIsTexture", "glIsList", "glIsBuffer", "glIsProgram", "glIsShader"}) {
        GLboolean (*const is_object)(GLuint) = egl().function(question);
        for (GLuint name = 1; name <= 16; name++)
            found |= is_object && is_object(name);
    }
    drop_errors();
    return found;
}

void set_gl_state(const GlState &state)
{
    for (const GlSetting &setting : state)
        setting.set();
    if (!state.empty())
        drop_errors();
}

} // namespace winekms
