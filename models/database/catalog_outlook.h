#pragma once

#include "models/schema/schema.h"

namespace migrascope::database {

/// What a reader knows of the connection through which it saw a catalog. It travels in the Schema as an attachment,
/// which is there only if it says something.
struct CatalogOutlook {
    /// Where unqualified names are made, if that is not the default namespace.
    QString homeSpace{};
    /// The role may lack the right to see some of these.
    bool mayMissTables = false;
    bool mayMissTriggers = false;
    bool mayMissRoutines = false;
    bool mayMissEvents = false;

    static CatalogOutlook of(const Schema &catalog);
    void putInto(Schema &catalog) const;
};

} // namespace migrascope::database
