#include "models/schema/ddl/comments.h"

#include <QStringList>

namespace migrascope::ddl {

QString onOneLine(const QString &text)
{
    QString line;
    for (const QChar each : text) {
        if (each == '\n' || each == '\r')
            line += each == '\n' ? "\\n" : "\\r";
        else if (each != '\t' && (each.category() == QChar::Other_Control || each == QChar::LineSeparator ||
                                  each == QChar::ParagraphSeparator))
            line += "\\u" + QString::number(each.unicode(), 16).rightJustified(4, '0');
        else
            line += each;
    }
    return line;
}

QString commented(const QString &text)
{
    QStringList lines = QString(text).replace("\r\n", "\n").split('\n');
    for (QString &line : lines)
        line = QString("-- " + onOneLine(line)).trimmed();
    return lines.join('\n');
}

QString terminated(const QString &sql)
{
    const QString lastLine = sql.section('\n', -1);
    return sql + (lastLine.contains("--") || lastLine.contains('#') ? "\n;" : ";");
}

} // namespace migrascope::ddl
