// SPDX-License-Identifier: LGPL-2.1-or-later

#include "unit.hpp"

#include <vector>

namespace winekms::test {
namespace {

std::vector<CMUnitTest> &all_tests()
{
    static std::vector<CMUnitTest> tests;
    return tests;
}

} // namespace

bool add_test(const char *name, CMUnitTestFunction function) noexcept
{
    all_tests().push_back({name, function, nullptr, nullptr, nullptr});
    return true;
}

std::string error_of(const std::function<void()> &work)
{
    try {
        work();
    } catch (const Error &error) {
        return error.what();
    }
    return {};
}

} // namespace winekms::test

int main(int /*argc*/, char **argv)
{
    const auto &tests = winekms::test::all_tests();
    return _cmocka_run_group_tests(argv[0], tests.data(), tests.size(), nullptr, nullptr);
}
