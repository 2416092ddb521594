#pragma once

#include "models/database/failure.h"

#include <memory>

namespace migrascope::database {

/// A 0700 folder named `migrascope-*` in the temporary folder. It goes with this object, or moments after this process
/// dies, be it by SIGKILL. Making one sweeps away those that a power cut left.
class PrivateFolder {
public:
    /// Under root, a folder for servers belongs to an unprivileged user.
    enum class Owner { Us, Server };

    static Result<std::unique_ptr<PrivateFolder>> make(Owner owner);
    virtual ~PrivateFolder() = default;

    /// Short enough for a Unix socket in it.
    virtual QString path() const = 0;
};

} // namespace migrascope::database
