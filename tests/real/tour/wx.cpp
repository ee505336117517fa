// SPDX-License-Identifier: LGPL-2.1-or-later

#include <cstdio>
#include <wx/display.h>
#include <wx/dnd.h>
#include <wx/wx.h>

namespace {

void say(const wxString &line)
{
    std::puts(line.utf8_str());
    std::fflush(stdout);
}

struct Target : wxTextDropTarget {
    bool OnDropText(wxCoord /*x*/, wxCoord /*y*/, const wxString &text) override
    {
        say("dropped " + text);
        return true;
    }
};

void say_screens()
{
    wxString all;
    for (unsigned i = 0; i < wxDisplay::GetCount(); i++) {
        const wxRect rect = wxDisplay{i}.GetGeometry();
        all += wxString::Format("%s[%d,%d,%d,%d]", i ? "," : "", rect.x, rect.y, rect.width, rect.height);
    }
    say("screens [" + all + "]");
}

struct Tour : wxFrame {
    Tour() : wxFrame(nullptr, wxID_ANY, "Tour")
    {
        auto *content = new wxPanel(this);
        auto *field =
            new wxTextCtrl(content, wxID_ANY, "", wxDefaultPosition, wxDefaultSize, wxTE_PROCESS_ENTER);
        field->Bind(wxEVT_TEXT_ENTER, [field](wxCommandEvent &) {
            say("text " + field->GetValue());
            field->SelectAll();
        });
        const wxString names[] = {"First", "Second", "Third"};
        auto *choices = new wxChoice(content, wxID_ANY, wxDefaultPosition, wxDefaultSize, 3, names);
        choices->SetSelection(0);
        choices->Bind(wxEVT_CHOICE, [](wxCommandEvent &event) { say("chosen " + event.GetString()); });

        auto *source = new wxWindow(content, wxID_ANY);
        source->SetBackgroundColour(*wxRED);
        source->SetToolTip("Drag me");
        source->Bind(wxEVT_LEFT_DOWN, [source](wxMouseEvent &) {
            wxTextDataObject parcel{"parcel"};
            wxDropSource{parcel, source}.DoDragDrop();
        });
        auto *target = new wxWindow(content, wxID_ANY);
        target->SetBackgroundColour(*wxBLUE);
        target->SetDropTarget(new Target);
        content->Bind(wxEVT_SIZE, [=](wxSizeEvent &) {
            const auto put = [](wxWindow *part, wxPoint corner, int height) {
                part->SetSize(wxRect{part->FromDIP(corner), part->FromDIP(wxSize{140, height})});
            };
            put(field, {10, 10}, 24);
            put(choices, {170, 10}, 24);
            put(source, {10, 60}, 100);
            put(target, {170, 60}, 100);
        });

        auto *file = new wxMenu;
        file->Append(wxID_ABOUT, "Notice");
        SetMenuBar(new wxMenuBar);
        GetMenuBar()->Append(file, "File");
        Bind(wxEVT_MENU, [this](wxCommandEvent &) {
            wxMessageBox("A message", "Notice", wxOK, this);
            say("noticed");
        });
        Bind(wxEVT_CHAR_HOOK, [this](wxKeyEvent &key) {
            if (key.GetKeyCode() == WXK_F2)
                say_screens();
            else if (key.GetKeyCode() == WXK_F11)
                ShowFullScreen(!IsFullScreen());
            else
                key.Skip();
        });
        SetClientSize(FromDIP(wxSize{320, 230}));
    }
};

struct Application : wxApp {
    bool OnInit() override { return (new Tour)->Show(); }
};

} // namespace

wxIMPLEMENT_APP_CONSOLE(Application);
