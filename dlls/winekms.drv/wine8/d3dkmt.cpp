// SPDX-License-Identifier: LGPL-2.1-or-later

// The D3DKMT calls that Wine 8 leaves to the driver: who owns a display, and how much memory a GPU has.

#include "registry.hpp"
#include "vulkan/vulkan.hpp"
#include "wine8/entries.hpp"

namespace winekms {
namespace {

NTSTATUS GDI_CALL set_source_owner(const D3DKMT_SETVIDPNSOURCEOWNER *request)
{
    using Result = SourceOwners::Result;
    return or_else<NTSTATUS>(STATUS_NO_MEMORY, [&] {
        if (!request->VidPnSourceCount && !request->pType && !request->pVidPnSourceId)
            process().source_owners.release(request->hDevice);
        std::vector<SourceOwners::Claim> claims(request->VidPnSourceCount);
        for (size_t i = 0; i < claims.size(); i++)
            claims[i] = {request->pVidPnSourceId[i], static_cast<SourceOwners::Kind>(request->pType[i])};
        const Result result = process().source_owners.claim(request->hDevice, claims);
        return result == Result::done     ? STATUS_SUCCESS
               : result == Result::in_use ? STATUS_GRAPHICS_VIDPN_SOURCE_IN_USE
                                          : STATUS_INVALID_PARAMETER;
    });
}

NTSTATUS GDI_CALL check_source_owner(const D3DKMT_CHECKVIDPNEXCLUSIVEOWNERSHIP *request)
{
    return process().source_owners.is_exclusive(request->VidPnSourceId) ? STATUS_GRAPHICS_PRESENT_OCCLUDED
                                                                        : STATUS_SUCCESS;
}

NTSTATUS GDI_CALL open_adapter(D3DKMT_OPENADAPTERFROMLUID *request)
{
    log_errors([&] { process().open_adapters.set(request->hAdapter, request->AdapterLuid); });
    return STATUS_SUCCESS;
}

NTSTATUS GDI_CALL close_adapter(const D3DKMT_CLOSEADAPTER *request)
{
    process().open_adapters.take(request->hAdapter);
    return STATUS_SUCCESS;
}

/// win32u makes up the LUIDs, and keeps them only in the GPUs' registry keys.
std::string vulkan_uuid_of(const LUID &luid)
{
    publish_vulkan_devices();
    for (const RegistryKey &model : RegistryKey{uR"(System\CurrentControlSet\Enum\PCI)"}.subkeys()) {
        for (const RegistryKey &gpu : model.subkeys()) {
            const auto property = [&](const char16_t *set) {
                return gpu.subkey(u"Properties\\" + std::u16string{set} + u"\\0002").value();
            };
            if (property(u"{60B193CB-5276-4D0F-96FC-F173ABAD3EC6}") ==
                std::string_view{reinterpret_cast<const char *>(&luid), sizeof(luid)})
                return property(u"{233A9EF3-AFC4-4ABD-B564-C32F21F1535C}");
        }
    }
    return {};
}

// Not inlined, because it reaches a thread_local.
[[gnu::noinline]] std::optional<VideoMemory> memory_of(D3DKMT_HANDLE adapter, bool is_local)
{
    const std::optional<LUID> luid = process().open_adapters.get(adapter);
    return luid && vulkan_loader() ? video_memory(vulkan_uuid_of(*luid), is_local) : std::nullopt;
}

NTSTATUS GDI_CALL query_memory(D3DKMT_QUERYVIDEOMEMORYINFO *request)
{
    const auto memory = or_else<std::optional<VideoMemory>>(std::nullopt, [&] {
        return memory_of(request->hAdapter, request->MemorySegmentGroup == D3DKMT_MEMORY_SEGMENT_GROUP_LOCAL);
    });
    request->Budget = memory ? memory->budget : 0;
    request->CurrentUsage = memory ? memory->used : 0;
    request->CurrentReservation = 0;
    request->AvailableForReservation = request->Budget / 2;
    return memory ? STATUS_SUCCESS : STATUS_INVALID_PARAMETER;
}

} // namespace

void add_d3dkmt_entries(gdi_dc_funcs &funcs)
{
    funcs.pD3DKMTCheckVidPnExclusiveOwnership = check_source_owner;
    funcs.pD3DKMTCloseAdapter = close_adapter;
    funcs.pD3DKMTOpenAdapterFromLuid = open_adapter;
    funcs.pD3DKMTQueryVideoMemoryInfo = query_memory;
    funcs.pD3DKMTSetVidPnSourceOwner = set_source_owner;
}

} // namespace winekms
