#pragma once

#include "models/history/format.h"

#include <QThread>

#include <stdexcept>

namespace migrascope::testing {

/// Takes any folder for an empty history. One named `slow` loads until it is cancelled, and `faulty` throws.
class GatedFormat : public Format {
public:
    QString id() const override { return "gated"; }
    QString name() const override { return "Gated"; }
    QList<Site> find(const Folder &root, bool) const override { return {Site{root.path}}; }
    std::optional<Site> siteOf(const QString &, bool) const override { return std::nullopt; }

    History load(const Site &site, const LoadContext &context) const override
    {
        if (site.path.endsWith("faulty"))
            throw std::runtime_error("out of order");
        while (site.path.endsWith("slow") && !context.isCancelled())
            QThread::msleep(1);
        return {};
    }

    static Formats alone() { return {std::make_shared<GatedFormat>()}; }
};

} // namespace migrascope::testing
