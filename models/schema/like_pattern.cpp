#include "models/schema/like_pattern.h"

#include <QRegularExpression>

namespace migrascope {

bool isLike(const QString &text, const QString &pattern, Qt::CaseSensitivity sensitivity)
{
    QString expression;
    for (qsizetype i = 0; i < pattern.size(); ++i) {
        if (pattern[i] == '%' || pattern[i] == '_')
            expression += pattern[i] == '%' ? ".*" : ".";
        else
            expression += QRegularExpression::escape(pattern.mid(pattern[i] == '\\' ? ++i : i, 1));
    }
    QRegularExpression::PatternOptions options = QRegularExpression::DotMatchesEverythingOption;
    options.setFlag(QRegularExpression::CaseInsensitiveOption, sensitivity == Qt::CaseInsensitive);
    return QRegularExpression(QRegularExpression::anchoredPattern(expression), options).match(text).hasMatch();
}

} // namespace migrascope
