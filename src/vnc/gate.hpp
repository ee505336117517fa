#pragma once

#include "base/fd.hpp"
#include "base/owned.hpp"

#include <gnutls/gnutls.h>
#include <string>

namespace winekms {

using Certificate = Owned<gnutls_certificate_credentials_st, gnutls_certificate_free_credentials>;

/// From PEM files. Throws an InputError that names them.
Certificate load_certificate(const std::string &certificate, const std::string &key);

/// What a viewer must show. Without a certificate, nothing.
struct Lock {
    std::string username;
    std::string password;
    Certificate certificate;
};

/// Takes viewers from `listener` for the rest of the process, and joins each that passes the lock to the
/// VNC library's private socket.
///
/// The library's own check is not used: before 0.8.1, neatvnc admits a viewer that chooses no security,
/// even where that was not offered.
void open_gate(Fd listener, Lock lock, std::string private_socket);

} // namespace winekms
