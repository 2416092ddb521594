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
};

} // namespace migrascope::golang_migrate
