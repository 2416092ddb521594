#pragma once

#include "models/history/format.h"

namespace migrascope::rorm {

class RormFormat : public Format {
public:
    QString id() const override { return "rorm"; }
    QString name() const override { return "rorm"; }

    QList<Site> find(const Folder &root, bool named) const override;
    std::optional<Site> siteOf(const QString &file, bool named) const override;
    History load(const Site &site, const LoadContext &context) const override;
};

} // namespace migrascope::rorm
