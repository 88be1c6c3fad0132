functions:
  ai_filter:
    kind: openai
    url: ${MODEL_URL:-https://api.openai.com/v1}
    model: ${MODEL:-gpt-4o-mini}
    apiKey: ${OPENAI_API_KEY}
    costPerMillionInputTokens: 0.15    # put in your provider's prices
    costPerMillionOutputTokens: 0.60
    keepAnswers: 7d
