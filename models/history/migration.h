#pragma once

#include "models/schema/change.h"

namespace migrascope {

/// One statement, operation, patch or action.
struct Step {
    Span span{};
    Changes changes{};
    /// Set where the changes do not say it best.
    QString title{};

    /// In plain words: "Add column orders.note".
    QString summary() const;
};

/// What a migration does in one direction.
struct Script {
    /// In the order in which they run.
    QList<SourceFilePtr> files{};
    std::vector<Step> steps{};
    Schema after{};
};

struct HashCheck {
    enum class Status { Confirmed, Mismatch, Unconfirmed, Empty };

    Status status = Status::Empty;
    QString stored{};
    QString computed{};
    /// The stored value in the file.
    Span span{};
};

struct Migration {
    /// The version in decimal (golang-migrate, Hasura, rorm), the `id` (Revisium), or `Target@1-2` (Depot).
    QString id{};
    QString name{};
    /// Where it starts; its whole entry, if it shares a file with others.
    Span span{};
    /// The migrations that it follows by the format's own rules.
    QStringList dependsOn{};
    QStringList replaces{};
    /// Why the runner passes over it, as a sentence. Empty if it runs.
    QString skipReason{};
    std::optional<HashCheck> hash{};

    Schema before{};
    Script up{};
    /// Replayed against `up.after`.
    std::optional<Script> down{};

    const Schema &after() const { return up.after; }
    QList<SourceFilePtr> files() const;
};

} // namespace migrascope
