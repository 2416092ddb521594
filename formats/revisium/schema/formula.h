#pragma once

#include <QList>
#include <QString>

#include <tl/expected.hpp>

#include <functional>

namespace migrascope::revisium {

/// The first name of a path in a formula: `price`, `../price` or `/price`.
struct FormulaReference {
    QString name{};
    bool fromRoot = false;
    int levelsUp = 0;
    /// In UTF-16 units of the expression.
    int position = 0;
};

struct Formula {
    QList<FormulaReference> references{};
    /// `string`, `number` or `boolean`; empty where it cannot be told.
    QString type{};
};

/// Reads the expression of an `x-formula`, or gives the position at which it stops making sense.
/// `typeOfField` answers as Formula::type does, for a field beside the formula's own.
tl::expected<Formula, int> parseFormula(const QString &expression,
                                        const std::function<QString(const QString &)> &typeOfField);

} // namespace migrascope::revisium
