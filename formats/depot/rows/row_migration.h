#pragma once

#include "formats/depot/deployment/deployment.h"

namespace migrascope::depot {

/// The schemas between which an entry takes rows. They point into a Deployment, and are null where not at hand.
struct Transition {
    const Definition *source = nullptr;
    const Definition *target = nullptr;
    /// Where the types of their properties are defined.
    const Definitions *sourceTypes = nullptr;
    const Definitions *targetTypes = nullptr;

    /// For an entry that need not run. One that leads beyond the current version is held against that version.
    static Transition of(const Entry &entry, const Deployment &deployment);
};

struct RowOutcome {
    enum class Fate { Arrives, FilteredOut, Fails };

    Fate fate = Fate::Arrives;
    /// Without the properties that Depot computes by their own `expression`.
    expression::Fields after{};
    /// Whole sentences.
    QStringList remarks{};
    /// Of the first fault: the part of an expression, or else the property.
    Span faultSpan{};
    bool exceedsLimit = false;
};

/// Takes one deployed row, as it is read from JSON, through an entry.
RowOutcome migrateRow(const expression::Fields &row, const Entry &entry, const Transition &transition);

} // namespace migrascope::depot
