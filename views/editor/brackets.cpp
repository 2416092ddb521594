#include "views/editor/brackets.h"

#include "views/editor/highlighter.h"

namespace migrascope {

namespace {

/// Each is beside its partner.
constexpr QStringView allBrackets = u"()[]{}";
/// The search runs whenever the cursor moves.
constexpr int farthestPartner = 300'000;

} // namespace

bool isOpeningBracket(QChar character)
{
    return allBrackets.indexOf(character) % 2 == 0;
}

bool isClosingBracket(QChar character)
{
    return allBrackets.indexOf(character) % 2 == 1;
}

bool isBracketAt(const QTextDocument &document, int position)
{
    const QTextBlock block = document.findBlock(position);
    return allBrackets.contains(document.characterAt(position)) && !isInProse(block, position - block.position());
}

int partnerOfBracket(const QTextDocument &document, int position)
{
    if (!isBracketAt(document, position))
        return -1;
    const QChar own = document.characterAt(position);
    const QChar wanted = allBrackets[allBrackets.indexOf(own) ^ 1];
    const int step = isOpeningBracket(own) ? 1 : -1;
    int depth = 0;
    int searched = 0;
    for (QTextBlock block = document.findBlock(position); block.isValid() && searched < farthestPartner;
         block = step > 0 ? block.next() : block.previous()) {
        const QString text = block.text();
        const int first = step > 0 ? 0 : block.length() - 2;
        for (int i = searched == 0 ? position - block.position() : first; i >= 0 && i < text.size(); i += step) {
            if ((text.at(i) != own && text.at(i) != wanted) || isInProse(block, i))
                continue;
            depth += text.at(i) == own ? 1 : -1;
            if (depth == 0)
                return block.position() + i;
        }
        searched += block.length();
    }
    return -1;
}

} // namespace migrascope
