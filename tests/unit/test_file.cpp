// SPDX-License-Identifier: LGPL-2.1-or-later

#include "base/fd.hpp"
#include "base/file.hpp"

#include <csignal>
#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "unit.hpp"

using namespace winekms;
namespace fs = std::filesystem;

namespace {

/// A folder in which the test acts as an ordinary user, since no permission stops root.
struct Folder {
    Folder()
    {
        constexpr uid_t nobody = 65534;
        CHECK(getuid() != 0 || seteuid(nobody) == 0);
        std::string name = "/tmp/winekms-test.XXXXXX";
        CHECK(mkdtemp(name.data()));
        path = name;
    }
    Folder(const Folder &) = delete;
    Folder &operator=(const Folder &) = delete;
    ~Folder()
    {
        std::error_code ignored;
        permissions(path, fs::perms::owner_all, ignored);
        remove_all(path, ignored);
        std::ignore = seteuid(getuid());
    }

    std::string read(const char *name) const { return try_read_file(path / name).value_or("(absent)"); }
    auto files() const { return std::distance(fs::directory_iterator{path}, {}); }

    fs::path path;
};

} // namespace

TEST(a_write_that_fails_half_way_leaves_the_old_file_and_no_other)
{
    const Folder folder;
    replace_file(folder.path / "old", "earlier");

    rlimit before{};
    getrlimit(RLIMIT_FSIZE, &before);
    const rlimit small{4, before.rlim_max};
    std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &small);
    const std::string over_old = test::error_of([&] { replace_file(folder.path / "old", "far too long"); });
    const std::string as_new = test::error_of([&] { replace_file(folder.path / "new", "far too long"); });
    setrlimit(RLIMIT_FSIZE, &before);

    CHECK(over_old.ends_with("/old: File too large") && as_new.ends_with("/new: File too large"));
    CHECK_TEXT(folder.read("old"), "earlier");
    CHECK(folder.files() == 1);
}

TEST(a_new_file_follows_the_umask_and_an_old_one_keeps_its_mode)
{
    const Folder folder;
    const fs::path file = folder.path / "file";
    umask(027);
    replace_file(file, "first");
    CHECK(status(file).permissions() == fs::perms{0640});
    permissions(file, fs::perms{0705});
    replace_file(file, "2");
    CHECK(status(file).permissions() == fs::perms{0705} && folder.read("file") == "2");

    permissions(file, fs::perms{0444});
    CHECK_ERROR("Permission denied", replace_file(file, "3"));
    CHECK_TEXT(folder.read("file"), "2");
}

TEST(links_stay_links_even_to_a_file_that_is_not_there_yet)
{
    const Folder folder;
    fs::create_symlink("second", folder.path / "first");
    fs::create_symlink(folder.path / "file", folder.path / "second");
    for (const char *contents : {"made", "replaced"}) {
        replace_file(folder.path / "first", contents);
        CHECK_TEXT(folder.read("file"), contents);
    }
    CHECK(is_symlink(folder.path / "first") && is_symlink(folder.path / "second") && folder.files() == 3);

    fs::create_symlink("loop", folder.path / "loop");
    CHECK_ERROR("Too many levels", replace_file(folder.path / "loop", ""));
}

TEST(a_pipe_a_device_and_an_open_descriptor_are_written_to)
{
    const Folder folder;
    CHECK(mkfifo((folder.path / "pipe").c_str(), 0600) == 0);
    const Fd pipe{open((folder.path / "pipe").c_str(), O_RDONLY | O_NONBLOCK)};
    const Fd file{open((folder.path / "file").c_str(), O_RDWR | O_CREAT, 0600)};
    replace_file(folder.path / "pipe", "bytes");
    replace_file("/dev/fd/" + std::to_string(file.get()), "bytes");
    for (const Fd *reader : {&pipe, &file}) {
        std::string bytes(5, ' ');
        CHECK(read(reader->get(), bytes.data(), bytes.size()) == 5 && bytes == "bytes");
    }
    CHECK_ERROR("No space left", replace_file("/dev/full", "bytes"));
}

TEST(a_writable_file_in_a_folder_that_is_not_can_still_be_written)
{
    const Folder folder;
    replace_file(folder.path / "file", "a long text");
    permissions(folder.path, fs::perms{0500});
    replace_file(folder.path / "file", "short");
    CHECK_TEXT(folder.read("file"), "short");
    CHECK_ERROR("Permission denied", replace_file(folder.path / "other", ""));
}
