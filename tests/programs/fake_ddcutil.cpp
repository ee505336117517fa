// SPDX-License-Identifier: LGPL-2.1-or-later

// In place of libddcutil, since QEMU has no monitor with DDC/CI. Any EDID finds one monitor, which has every
// control but 0xee. With FAKE_DDCUTIL_ASLEEP, the first search misses it. Each write is appended to the file
// that FAKE_DDCUTIL_LOG names.

#include <cstdlib>
#include <cstring>
#include <ddcutil_c_api.h>
#include <ddcutil_status_codes.h>
#include <fstream>
#include <map>

namespace {

std::map<uint8_t, int> &controls()
{
    static std::map<uint8_t, int> values{{0xb6, 3}};
    return values;
}

bool has_searched_again = false;

} // namespace

DDCA_Status ddca_create_edid_display_identifier(const uint8_t *edid, DDCA_Display_Identifier *did_loc)
{
    *did_loc = &controls();
    return edid[0] == 0 && edid[1] == 0xff ? DDCRC_OK : DDCRC_ARG;
}

DDCA_Status ddca_get_display_ref(DDCA_Display_Identifier did, DDCA_Display_Ref *dref_loc)
{
    *dref_loc = did;
    return std::getenv("FAKE_DDCUTIL_ASLEEP") && !has_searched_again ? DDCRC_INVALID_DISPLAY : DDCRC_OK;
}

DDCA_Status ddca_open_display2(DDCA_Display_Ref ddca_dref, bool /*wait*/, DDCA_Display_Handle *ddca_dh_loc)
{
    *ddca_dh_loc = ddca_dref;
    return DDCRC_OK;
}

DDCA_Status ddca_free_display_identifier(DDCA_Display_Identifier /*did*/)
{
    return DDCRC_OK;
}
DDCA_Status ddca_close_display(DDCA_Display_Handle /*handle*/)
{
    return DDCRC_OK;
}
DDCA_Status ddca_redetect_displays()
{
    has_searched_again = true;
    return DDCRC_OK;
}

DDCA_Status ddca_get_non_table_vcp_value(DDCA_Display_Handle ddca_dh, DDCA_Vcp_Feature_Code feature_code,
                                         DDCA_Non_Table_Vcp_Value *valrec)
{
    const int value = controls()[feature_code];
    *valrec = {.mh = 2, .ml = 0, .sh = static_cast<uint8_t>(value >> 8), .sl = static_cast<uint8_t>(value)};
    return ddca_dh != &controls() ? DDCRC_ARG : feature_code == 0xee ? DDCRC_REPORTED_UNSUPPORTED : DDCRC_OK;
}

DDCA_Status ddca_set_non_table_vcp_value(DDCA_Display_Handle /*handle*/, DDCA_Vcp_Feature_Code feature_code,
                                         uint8_t hi_byte, uint8_t lo_byte)
{
    const int value = controls()[feature_code] = hi_byte << 8 | lo_byte;
    if (const char *log = std::getenv("FAKE_DDCUTIL_LOG"))
        std::ofstream{log, std::ios::app} << std::hex << int{feature_code} << '=' << std::dec << value
                                          << '\n';
    return DDCRC_OK;
}

DDCA_Status ddca_get_capabilities_string(DDCA_Display_Handle /*handle*/, char **caps_loc)
{
    *caps_loc = strdup("(type(lcd)vcp(10 12 14(05 08 0B) 60(0F 11) B6))");
    return DDCRC_OK;
}
