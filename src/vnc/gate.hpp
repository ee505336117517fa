// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/fd.hpp"
#include "base/owned.hpp"

#include <gnutls/gnutls.h>
#include <string>

namespace winekms {

using Certificate = Owned<gnutls_certificate_credentials_st, gnutls_certificate_free_credentials>;

/// Loads PEM files. Throws an InputError that names them.
Certificate load_certificate(const std::string &certificate, const std::string &key);

/// What a viewer must log in with. Without a certificate there is neither a login nor TLS, and only this
/// process's user and root get in.
struct Lock {
    std::string username;
    std::string password;
    Certificate certificate;
};

/// Takes viewers from `listener` for the rest of the process, and joins each that passes the lock to the
/// VNC library's private socket.
///
/// neatvnc's own login is not used, because no release up to 1.0.1 is safe with it:
/// - It sends clipboard text on every connection, even before TLS and the login. In 1.0.1 the API
///   hides such connections, so they can be neither closed nor limited in number.
/// - Before 1.0, the answer to a wrong password cannot be delayed without stalling every viewer.
/// - From 0.7 to 0.9.5, a viewer can overflow a buffer before its login, in RSA-AES, which is always on.
/// - Before 0.8.1, a viewer that chooses no security is admitted, even where that was not offered.
void open_gate(Fd listener, Lock lock, std::string private_socket);

} // namespace winekms
