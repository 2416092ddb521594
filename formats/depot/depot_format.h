#pragma once

#include "models/history/format.h"

namespace migrascope::depot {

class DepotFormat : public Format {
public:
    QString id() const override { return "depot"; }
    QString name() const override { return "Depot"; }

    QList<Site> find(const Folder &root, bool named) const override;
    std::optional<Site> siteOf(const QString &file, bool named) const override;
    History load(const Site &site, const LoadContext &context) const override;
    EditResult newHistory(const QString &folder, const QString &name, std::optional<Dialect> dialect) const override;
};

} // namespace migrascope::depot
