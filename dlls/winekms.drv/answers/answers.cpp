// SPDX-License-Identifier: LGPL-2.1-or-later

#include "answers/answers.hpp"

namespace winekms {
namespace {

template <typename T>
T argument_as(unsigned long long word)
{
    if constexpr (std::is_pointer_v<T>)
        return reinterpret_cast<T>(static_cast<uintptr_t>(word)); // NOLINT(performance-no-int-to-ptr)
    else
        return static_cast<T>(word);
}

template <typename Result, typename... Args>
int answer_with(Result (*function)(Args...), const winekms_question &question)
{
    return [&]<size_t... Index>(std::index_sequence<Index...>)
    {
        return static_cast<int>(function(argument_as<Args>(question.arguments[Index])...));
    }
    (std::index_sequence_for<Args...>{});
}

} // namespace

NTSTATUS answer_shim(void *question)
{
    auto &asked = *static_cast<winekms_question *>(question);
    asked.answer = or_else(WINEKMS_NO_ANSWER, [&] {
        switch (asked.name) {
#define ANSWER(name)                                                                                         \
    case winekms_ask_##name:                                                                                 \
        return answer_with(answers::name, asked);
            WINEKMS_QUESTIONS(ANSWER)
#undef ANSWER
        default:
            return WINEKMS_NO_ANSWER;
        }
    });
    return STATUS_SUCCESS;
}

const Record *answers::attached(const Adapters &adapters, int source)
{
    const Record *record =
        static_cast<size_t>(source) < adapters.shown.size() ? &adapters.shown[source]->record() : nullptr;
    return record && record->is_attached() ? record : nullptr;
}

bool answers::shim_placed(const char *name)
{
    process().has_shims = true;
    TRACE("a shim is in place for %s\n", name);
    if (server().status().is_verbose) {
        server().send(winekms_displays_shim_placed, name);
        server().flush();
    }
    return true;
}

} // namespace winekms
