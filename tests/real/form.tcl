# SPDX-License-Identifier: LGPL-2.1-or-later
# Its title has the last line that was entered.
wm title . "Tk form"
wm geometry . 400x300+100+100
pack [entry .field] -fill x
pack [frame .area -background #ff0000] -fill both -expand true
bind .field <Return> {wm title . "Tk has [.field get]"}

menu .choices -tearoff false
.choices add command -label "Make it green" -background #ffff00 -command {.area configure -background #00ff00}
bind .area <ButtonRelease-3> {tk_popup .choices %X %Y}
focus .field
