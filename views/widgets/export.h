#pragma once

#include <QList>
#include <QString>

#include <functional>

#include <tl/expected.hpp>

namespace migrascope {

/// One form in which a page can be saved.
struct Export {
    /// "SVG picture".
    QString title{};
    /// To suggest, with its suffix.
    QString fileName{};
    /// Runs off the GUI thread, so it owns all that it uses.
    std::function<tl::expected<QByteArray, QString>()> content{};
};

using Exports = QList<Export>;

} // namespace migrascope
