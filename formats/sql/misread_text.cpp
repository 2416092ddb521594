#include "formats/sql/misread_text.h"

#include "models/schema/tokens/tokenizer.h"
#include "models/source/tr.h"

namespace migrascope::sql {
namespace {

constexpr std::array<std::string_view, 4> falseSpaces{"\u00a0", "\u202f", "\u200b", "\u3000"};

std::optional<Span> falseSpaceIn(const SourceFilePtr &file, std::string_view text, int offset)
{
    for (const std::string_view space : falseSpaces) {
        if (const size_t at = text.find(space); at != std::string_view::npos)
            return Span{file, offset + static_cast<int>(at), offset + static_cast<int>(at + space.size())};
    }
    return std::nullopt;
}

/// `gap` is what stands between two tokens.
bool hidesLines(QByteArray gap)
{
    return std::ranges::any_of(gap.replace("\r\n", "\n").split('\n'), [](const QByteArray &line) {
        const qsizetype comment = line.indexOf("--");
        const qsizetype lineEnd = comment < 0 ? -1 : line.indexOf('\r', comment);
        return lineEnd >= 0 && !line.mid(lineEnd).trimmed().isEmpty();
    });
}

} // namespace

Diagnostics misreadText(Dialect dialect, const SourceFilePtr &file)
{
    const QByteArray &text = file->text();
    const bool hasLoneReturn = dialect != Dialect::Postgres && text.count('\r') > text.count("\r\n");
    if (!hasLoneReturn && !falseSpaceIn(file, {text.constData(), static_cast<size_t>(text.size())}, 0))
        return {};
    Tokenizer tokenizer(dialect, text);
    for (int end = 0; end < text.size();) {
        const Token token = tokenizer.next();
        if (hasLoneReturn && hidesLines(text.mid(end, token.begin - end))) {
            const int comment = static_cast<int>(text.indexOf("--", end));
            return {Diagnostic::warning(
                rule::encoding, {file, comment, comment + 2},
                Tr::tr("%1 takes no lone CR for a line end, so this comment hides the lines after it")
                    .arg(dialectName(dialect)),
                Tr::tr("Save the file with LF or CRLF line ends."))};
        }
        if (const auto space =
                token.kind == Token::Kind::Word ? falseSpaceIn(file, token.text, token.begin) : std::nullopt) {
            return {Diagnostic::warning(
                rule::encoding, *space,
                Tr::tr("This looks like a space, but %1 takes it for part of a name").arg(dialectName(dialect)),
                Tr::tr("Replace every no-break or zero-width space in the file with a plain one."))};
        }
        end = token.end();
    }
    return {};
}

} // namespace migrascope::sql
