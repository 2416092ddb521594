#pragma once

#include "models/database/sqlite/stage/native.h"
#include "models/database/stage.h"

namespace migrascope::database::sqlite {

/// A temporary database, and a connection through which no other file can be reached.
class GuardedFile {
public:
    /// What the authorizer learnt of a statement.
    struct Sighting {
        /// Why it was stopped, as a sentence.
        QString refusal{};
        /// The first table that it alters, indexes or writes to.
        QString table{};
        /// The pragma that it names, in lower case, and whether it gives that a value.
        QString pragma{};
        bool hasArgument = false;
    };

    /// Makes the file if there is none.
    static Result<std::unique_ptr<GuardedFile>> open(const QString &path, Cancellation &cancellation);
    explicit GuardedFile(Link link);
    ~GuardedFile();
    Q_DISABLE_COPY_MOVE(GuardedFile)

    const Link &link() const { return m_link; }
    /// A violation in the result has its kind and what the engine's message names.
    Execution run(const SqlStatement &statement);

private:
    Link m_link;
    Sighting m_sighting;
};

} // namespace migrascope::database::sqlite
