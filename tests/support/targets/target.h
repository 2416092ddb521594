#pragma once

#include "models/database/connection/address.h"

#include <memory>

namespace migrascope::testing {

/// A real database that stands for the user's own, on a server that the test program starts once for itself.
class Target {
public:
    /// A new, empty database. Ends the test program if there can be none.
    static std::unique_ptr<Target> make(Dialect dialect);
    virtual ~Target() = default;

    /// With all rights on the server, and a password where the engine has them.
    virtual database::Address address() const = 0;
    /// A role that can only read what is there now.
    virtual database::Address readerAddress() = 0;
    /// With the password, as `--database` takes it.
    static QString urlOf(const database::Address &address);

    /// Any number of statements. Gives the engine's message, or an empty string.
    virtual QString execute(const QString &sql) = 0;
    /// The first column of the first row, or the engine's message.
    virtual QString value(const QString &sql) = 0;
    /// All that could change: schema, rows, sequences, roles and the list of databases. For SQLite, the bytes of the
    /// file and the names of those beside it.
    virtual QByteArray dump() = 0;
};

} // namespace migrascope::testing
