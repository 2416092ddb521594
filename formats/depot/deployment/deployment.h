#pragma once

#include "formats/depot/package/package.h"
#include "models/history/format.h"

#include <QSet>

namespace migrascope::depot {

/// A package, and what is known of the release that it replaces. The definitions of both are resolved.
struct Deployment {
    /// Partial: some earlier definitions are at hand, but a schema that is not among them may exist all the same.
    enum class Knowledge { None, Partial, Complete };

    Package package{};
    Package deployed{};
    Knowledge knowledge = Knowledge::None;
    /// The deployed definitions that were not found, and are taken to equal the current ones.
    QSet<QString> assumed{};
    bool isOnAurora = false;

    /// Whether it is certain that the deployed release has no such schema.
    bool isKnownToLack(const QString &name) const;
    /// Null if the schema is not deployed, or its deployed definition is only assumed.
    const Definition *knownDeployed(const QString &name) const;
    /// The schemas that an entry may copy from: the package's own, where no deployed one is known.
    const Definitions &likelySources() const { return (knowledge == Knowledge::None ? package : deployed).definitions; }
};

/// Reads the files of the site, and those of LoadOptions::deployed.
Deployment readDeployment(const Site &site, const LoadContext &context, Diagnostics &sink);

} // namespace migrascope::depot
