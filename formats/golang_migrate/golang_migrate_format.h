#pragma once

#include "models/history/format.h"

namespace migrascope::golang_migrate {

class GolangMigrateFormat : public Format {
public:
    QString id() const override { return "golang-migrate"; }
    QString name() const override { return "golang-migrate"; }

    QList<Site> find(const Folder &root, bool named) const override;
    std::optional<Site> siteOf(const QString &file, bool named) const override;
    History load(const Site &site, const LoadContext &context) const override;

    QList<Dialect> dialects() const override { return {allDialects.begin(), allDialects.end()}; }
    EditResult newHistory(const QString &folder, const QString &name, std::optional<Dialect> dialect) const override;
};

} // namespace migrascope::golang_migrate
