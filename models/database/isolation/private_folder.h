#pragma once

#include "models/database/failure.h"

#include <memory>

namespace migrascope::database {

/// A 0700 folder named `migrascope-*` in the temporary folder. It goes with this object, or moments after this process
/// dies, be it by SIGKILL. Making one sweeps away those that a power cut left.
class PrivateFolder {
public:
    /// Under root, a folder for servers belongs to an unprivileged user. It is made in /tmp or /var/tmp if TMPDIR is
    /// closed to that user, too long for a socket, or has characters that a server's scripts and lists would misread.
    enum class Owner { Us, Server };

    static Result<std::unique_ptr<PrivateFolder>> make(Owner owner);
    virtual ~PrivateFolder() = default;

    /// In a folder for servers, short enough for a Unix socket.
    virtual QString path() const = 0;
    /// A descriptor for the programs that work in the folder to inherit. After our death it stays until they are gone.
    virtual int lifeline() const = 0;
};

} // namespace migrascope::database
