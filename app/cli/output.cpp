#include "app/cli/output.h"

#include "models/source/tr.h"

#include <QDir>
#include <QJsonDocument>

#include <cstdio>
#include <unistd.h>

namespace migrascope::cli {
namespace {

void write(const QByteArray &bytes, std::FILE *stream)
{
    std::fwrite(bytes.constData(), 1, bytes.size(), stream);
}

} // namespace

QString printable(const QString &text)
{
    QString safe = text;
    for (QChar &character : safe) {
        const char16_t code = character.unicode();
        const bool reorders = (code >= 0x202a && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
        if (character == '\t' || character == '\n' || character == '\r')
            character = ' ';
        else if (character.category() == QChar::Other_Control || reorders)
            character = QChar::ReplacementCharacter;
    }
    return safe;
}

QString styled(const QString &text, Style style)
{
    static const bool coloured =
        isatty(STDOUT_FILENO) != 0 && qEnvironmentVariableIsEmpty("NO_COLOR") && qgetenv("TERM") != "dumb";
    static const QStringList codes{"0", "1", "2", "1;31", "1;33", "1;34", "1;32"};
    if (!coloured || style == Style::Plain)
        return printable(text);
    return "\033[" + codes[static_cast<int>(style)] + 'm' + printable(text) + "\033[0m";
}

void printLine(const QString &line)
{
    write(line.toUtf8() + '\n', stdout);
}

void printVerbatim(const QString &text)
{
    if (isatty(STDOUT_FILENO) == 0) {
        printLine(text);
        return;
    }
    for (const QString &line : text.split('\n'))
        printLine(printable(line));
}

void printJson(const QJsonObject &object)
{
    write(QJsonDocument(object).toJson(), stdout);
}

void printError(const QString &message)
{
    QStringList lines = message.split('\n');
    std::ranges::transform(lines, lines.begin(), printable);
    write(("migrascope-cli: " + lines.join('\n') + '\n').toUtf8(), stderr);
}

void printProgress(const QString &line)
{
    constexpr qsizetype narrowestTerminal = 79;
    static const bool isShown = isatty(STDERR_FILENO) != 0 && qgetenv("TERM") != "dumb";
    std::fflush(stdout);
    if (isShown)
        write("\r\033[K" + printable(line.left(narrowestTerminal)).toUtf8(), stderr);
}

QString shownPath(const QString &absolutePath)
{
    static const QString current = QDir::currentPath();
    if (absolutePath == current)
        return ".";
    return absolutePath.startsWith(current + '/') ? absolutePath.mid(current.size() + 1) : absolutePath;
}

void printHeading(const History &history)
{
    QStringList facts{history.variant.isEmpty() ? history.formatName
                                                : QString("%1 (%2)").arg(history.formatName, history.variant)};
    if (history.dialect)
        facts << history.dialect->text();
    facts << Tr::tr("%n migration(s)", nullptr, static_cast<int>(history.migrations.size()));
    printLine(styled(shownPath(history.path), Style::Bold) + ": " + styled(facts.join(", ")));
}

QString shortened(const QString &text, qsizetype longest)
{
    const QString line = text.left(longest * 10).simplified();
    return line.size() <= longest ? line : line.left(longest - 1) + u'…';
}

} // namespace migrascope::cli
